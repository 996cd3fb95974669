"""Users' files and other tools' notations, in and out."""
