"""What the server prepares for the offline entry app: its layout, words and files."""
