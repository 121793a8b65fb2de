"""Charts, HTML pages and workbooks, all made from what a report states."""
