"""The exam office's pages for a term's data, rules and drafts."""
