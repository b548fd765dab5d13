' The DOS manual's examples of files, and what it says of their commands.
Open "fox.txt" For Output As #1
Print #1, "The quick brown fox"
Print #1, "jumps over the lazy dog"
Close #1
Open "FOX.TXT" For Input As 1
Line Input #1, a$
Line Input #1, b$
Print a$; "|"; b$; Eof(1); Lof(1)
Close 1

nbr1 = 123 : nbr2 = 56789
Open "numbers.txt" For Output As #1 : Print #1, nbr1 : Close #1
Open "numbers.txt" For Append As #1 : Print #1, nbr2 : Close #1
Open "numbers.txt" For Input As #1
Line Input #1, a$ : Line Input #1, b$ : Print Val(a$); Val(b$)
Close #1

MkDir "dir1" : MkDir "dir1\dir2" : MkDir "a long name"
Name "fox.txt" As "dir1\dir2\filename.txt"
ChDir "a long name" : ChDir "."
Open "..\dir1\dir2\filename.txt" For Input As #1 : Print Input$(9, #1);
Open "\dir1\dir2\filename.txt" For Input As #2 : Print Input$(3, 2); Len(Input$(99, 2)); Len(Input$(1, 2))
Close #1, 2
ChDir ".." : RmDir "a long name" : Name "dir1" As "moved" : Kill "moved\dir2\filename.txt"
Print Dir$("*", Dir); "|"; Dir$(); "|"; Dir$("moved\dir2\*")
For i = 1 To 10 : Open "f" + Str$(i) For Append As #i : Print #i, i; ","; -i : Next
Close 1, 2, 3, 4, 5, 6, 7, 8, 9, 10
Open "f10" For Input As #1 : Input #1, x, y : Print x; y : Close #1

System "echo listed> flist.txt"
Open "flist.txt" For Input As #1 : Line Input #1, a$ : Print a$ : Close #1

Open "filename" For Random As #1
For i = 1 To 5 : Print #1, Str$(i) + Space$(63); : Next
Seek #1, 257 : dat$ = Input$(64, #1) : Print Val(dat$); Len(dat$); Loc(#1)
Close #1

' Its program that keeps records, driven from the console.
RecLen = 64
Open "test.dat" For Random As #1
Do
  abort: Print "Records:" Lof(#1)/RecLen
  Input "Do what: ", cmd$
  If cmd$ = "q" Then Close #1 : End
  If cmd$ = "a" Then
    Seek #1, Lof(#1) + 1
  Else
    Input "Which: ", nbr
    If nbr < 1 or nbr > Lof(#1)/RecLen Then Print "No such record" : GoTo abort
    Seek #1, RecLen * (nbr - 1) + 1
  EndIf
  If cmd$ = "r" Then
    Print "[" Input$(RecLen, #1) "]"
  Else
    Line Input "Text: ", dat$
    Print #1,dat$ + Space$(RecLen - Len(dat$));
  EndIf
Loop
