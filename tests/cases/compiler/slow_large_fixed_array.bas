' An array of 160 MB, with static storage.
Dim a(20000000)
a(5) = Rnd : Print a(6)
