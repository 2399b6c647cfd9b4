"""A pack as a form of blanks, for somebody who has the printed standard and has never seen YAML."""
