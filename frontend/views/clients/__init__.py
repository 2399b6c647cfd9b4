"""The pages of manufacturers and their models, requests and objections, and the portal."""
