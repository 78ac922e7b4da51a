"""From the bytes of a file to a table: text in any encoding, workbooks and archives."""
