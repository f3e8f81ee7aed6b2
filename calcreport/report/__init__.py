"""Results as sheets: chapters build a document of plain records, and `typeset` displays it."""
