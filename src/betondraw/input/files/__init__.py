"""Text, YAML and workbooks, opened as people save them."""
