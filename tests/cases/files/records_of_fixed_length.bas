' The uses of files that the DOS manual shows: pieces of a line, records, and reading backwards.
Open "fox.txt" For Output As #1
Print #1, "The quick brown fox"
Close #1
Open "fox.txt" For Input As #1
Print Input$(12, #1) "|" Input$(3, #1)
Close #1

size = 64
Open "test.dat" For Random As #1
For i = 1 To 3
  Seek #1, Lof(#1) + 1
  Print #1, "record" + Str$(i) + Space$(size - 7);
Next
Seek #1, size + 1 : Print #1, "RECORD";
Seek #1, size + 1
Print Lof(#1) / size; " " Left$(Input$(size, #1), 7); Loc(#1)
Close #1

Open "fox.txt" For Random As #1
For i = Lof(#1) - 2 To 1 Step -1
  Seek #1, i
  Print Input$(1, #1);
Next i
Print
