"""Reading the spreadsheets that stations keep, and writing ours. Nothing here touches the database."""
