"""What all readers of tables share: finding headings, units, blocks and totals, and naming what is left unread."""
