"""Opening a CSV file or a workbook."""
