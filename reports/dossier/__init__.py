"""An inspection's dossier: one archive that an outsider can check. docs/dossier.md describes the format."""
