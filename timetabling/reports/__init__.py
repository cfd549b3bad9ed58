"""One definition of each report, shown as a page, a spreadsheet, a PDF and JSON."""
