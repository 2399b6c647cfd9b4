"""From a file's grids to a sheet's rows. Every cell is claimed for a role, or put to a person.

`pipeline` runs the stages, in this order:

    worksheets    which of them hold the sheet
    tables        where the headings, the body and the lines around them are (with lines and captions)
    columns       what each column holds (with headers)
    rows          the readings, each with its field and its position (with stubs and converters)
    summaries     the file's own means and sums, as proof or as a doubt
    tare          net masses
    positions     machines, gears, points that come twice, and what was assumed
    records       the rows in record form
    remarks       text that voids or changes readings
    leftovers     columns, tables and cells that nothing has claimed
    marks         what is struck through, hidden, or worked out from blanks

The first three only look, so they can be tried on any worksheet. The others report to the `page` that they read.
"""
