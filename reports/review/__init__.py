"""The year's figures for the management review. Each is the length of a list of cases, so each can be traced."""
