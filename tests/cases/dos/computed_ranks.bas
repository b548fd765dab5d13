' Computed text can make an array of eight dimensions too.
s$ = "Dim b(1, 1, 1, 1, 1, 1, 1, 2)" : Execute s$ + " "
s$ = "b(1, 1, 1, 1, 1, 1, 1, 2) = 8" : Execute s$ + " "
s$ = "Print b(1, 1, 1, 1, 1, 1, 1, 2)" : Execute s$ + " "
