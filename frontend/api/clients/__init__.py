"""The routes of manufacturers, models, requests and objections."""
