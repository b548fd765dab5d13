' File numbers, modes, random access and their errors.
On Error Skip : Open "a" For Output As #11 : Report
On Error Skip : Print #1, "x" : Report
On Error Skip : Open "missing" For Input As #1 : Report
Open "keep.txt" For Output As #1
Print #1, "kept";
On Error Skip : Open "keep.txt" For Output As #1 : Report
On Error Skip : s$ = Input$(1, #1) : Report
Print Lof(#1); MM.Info(FileSize "keep.txt")
Close #1
On Error Skip : Close #1 : Report

' RANDOM starts at the end, and a write past the end leaves zeros.
Open "keep.txt" For Random As #10
Print Loc(#10); Eof(#10)
Seek #10, 2 : Print Input$(1, #10);
Print #10, "X";
Print Input$(9, #10)
Seek #10, 7 : Print #10, "!"; : Print Lof(#10); Loc(#10)
Seek #10, 1 : s$ = Input$(255, #10)
Print Left$(s$, 4); Asc(Mid$(s$, 5)); Len(s$)
Seek #10, 100 : Print Eof(#10)
Close 10

' Each file has its own column, and a failed PRINT writes nothing.
Open "text.txt" For Output As #1
Print "console";
Print #1, "ab"; : Print #1, Tab(5); "c"; Tab(8); -1.5
Print Pos
zero = 0
On Error Skip : Print #1, "lost"; 1 / zero
Print #1, 12; ", " Chr$(34) "a, b" Chr$(34) " ,3.9,spare"
Print #1, "a" Chr$(9) "bx" Chr$(8) Chr$(0) "c"
Print #1
Print #1, String$(255, "x")
Print #1, String$(255, "x"); "y"
Close #1
Open "TEXT.TXT" For Input As #1
Line Input #1, s$ : Print s$
Input #1, n, s$, i% : Print n; s$; i%
Line Input #1, s$ : Print s$
n = 5 : Input #1, n, s$ : Print n; Len(s$)
Line Input #1, s$ : Print Len(s$)
On Error Skip : Line Input #1, s$ : Report
On Error Skip : Print #1, "x" : Report
Close #1

' Lines that straddle the buffers.
Open "big.txt" For Output As #1
For i% = 1 To 20000 : Print #1, i% : Next
Close #1
Open "big.txt" For Input As #1
Do Until Eof(#1) : Input #1, i% : total% = total% + i% : Loop
Print total%; Lof(#1)

Sub Report
  Print MM.ErrNo; " "; MM.ErrMsg$
End Sub
