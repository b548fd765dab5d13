' The manual's loop over DIR$, and the errors of files by number and text.
Sub Report
  Print MM.ErrNo; " "; MM.ErrMsg$
End Sub
Open "a.txt" For Output As #1 : Close #1
Open "b.BAS" For Append As #1 : Close #1
Open "bare" For Random As #1 : Print Eof(#1) : Close #1
MkDir "sub.dir"
f$ = Dir$("*.*", File)
Do While f$ <> ""
  Print f$
  f$ = Dir$()
Loop
Print Dir$("*.TXT"); " "; Dir$("*", Dir); " "; Dir$("b*", All); " "; Dir$()
Open "a.txt" For Output As #1 : Print #1, "&HFF, 3.9" : Close #1
Open "a.txt" For Input As #1 : Input #1, x, i% : Line Input #1, f$ : Print x; i%; Len(f$) : Close #1
On Error Skip : ChDir "none" : Report
On Error Skip : Kill "none" : Report
