"""What a heading or a title names, judged by its parts. `vocabulary` puts these together for one sheet.

lexicon        the terms that engineers use, and the notion behind each
parts          a text as a set of notions
fitting        the column of a sheet that such a set fits
titles         the sheet that a title names
axes           passes, points, pieces and the like
heading_units  the unit of a heading
meanings       what a heading can mean
"""
