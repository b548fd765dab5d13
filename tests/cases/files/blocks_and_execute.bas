' Memory and structures to and from files, and file statements in computed text.
Type Point
  x As Integer
  label As String Length 7
End Type
Dim Point shape(1), single
Dim source%(1) = (&H0807060504030201, 9), target%(1), long%(4)
shape(0).x = 5 : shape(1).x = 6 : shape(1).label = "six"

Open "data" For Random As #1
Memory Print #1, 9, source%()
Memory Print #1, 2, Peek(VarAddr source%(0))
Struct Save #1, shape()
Print Lof(#1)
Seek #1, 1
Memory Input #1, 3, target%()
Seek #1, 10 : Memory Input #1, 2, Peek(VarAddr target%(1))
Print Hex$(target%(0)); " "; Hex$(target%(1))
Struct Load #1, single : Print single.x;
Struct Load #1, shape(0) : Print shape(0).x; shape(0).label
On Error Skip : Memory Input #1, 1, target%() : Print MM.ErrMsg$
On Error Skip : Memory Print #1, 17, source%() : Print MM.ErrMsg$
Close #1
LongString Append long%(), "long"
LongString Print long%(); : LongString Print #0, long%()

Dim n, s$, t$
Perform "Open `text` For Output As #2"
Perform "Print #2, 42; `,b`; Tab(8); `c`"
Perform "LongString Print #2, long%();"
Perform "Close #2"
Perform "Open `text` For Input As 2"
Perform "Input #2, n, s$"
Perform "Line Input #2, t$"
Perform "Print n; s$; t$; Eof(#2)"
Perform "Var Save n, s$"
n = 0 : s$ = ""
Perform "Var Restore"
Print n; s$

Sub Perform statement$
  Local quoted$ = statement$
  Do While Instr(quoted$, "`") : Mid$(quoted$, Instr(quoted$, "`"), 1) = Chr$(34) : Loop
  Execute quoted$
End Sub
