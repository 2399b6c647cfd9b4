"""What free text means for the readings. A clause that speaks of them passes only if it is known to be harmless.

clauses     a text, cut into its clauses, each with the label that it stands under
subject     the sheet that is read: its words, sizes and units
harmless    what any form may say
topics      what never passes, and what shows that a clause speaks of the readings
sizes       frames, thresholds, units and scales, against the pack's
judging     the order in which these are asked
notes       the questions that a page's head and notes raise, with their answers
"""
