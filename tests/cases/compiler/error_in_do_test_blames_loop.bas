' The test at the DO runs as part of the LOOP statement.
n = 2
Do While 1 / n
  Inc n, -1
Loop
