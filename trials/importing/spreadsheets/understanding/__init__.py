"""From a file's grids to a sheet's rows. Every cell is claimed for a role, or put to a person.

`pipeline` runs the stages, in this order:

    worksheets    which of them hold the sheet
    tables        where the headings, the body and the lines around them are (with lines, captions and margins)
    columns       what each column holds: by its heading (headers), its neighbours (series, pairs, corners, panels),
                  by what is still missing (guesses, elimination), or by its cells (bystanders, derived)
    rows          the readings, each with its field and its position (with stubs and converters)
    oddities      figures that are hardly readings, such as a mean with no label
    shapes        readings that are merged, interpolated or running totals
    wholes        parts that do not add up to the total beside them
    summaries     the file's own means and sums, as proof or as a doubt
    tare          net masses
    constants     values that stand once for a whole table
    machines      whose readings they are
    marks         what is struck through, hidden, or worked out from blanks
    remarks       text that voids or changes readings
    positions     gears, points that come twice, and what was assumed
    records       the rows in record form
    leftovers     the cells that nothing has claimed (it has asked about unknown columns right after the rows)

The first three only look, so they can be tried on any worksheet. The others report to the `page` that they read.
"""
