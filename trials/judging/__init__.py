"""The stored result: the engine's, with the doubts that only the station's own records can raise."""
