"""A floor and its plans as the documents that users get."""
