"""The tables that ETABS and SAP2000 export."""
