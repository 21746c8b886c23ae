"""Matrix files. A file is recognised by its content, and refused where two readings are possible."""
