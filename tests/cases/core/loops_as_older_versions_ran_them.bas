' NEXT by name, and a whole loop inside a one-line IF.
For i = 1 To 4
  If i = 2 Then Next i
  If i = 3 Then For j = 1 To 2 : Print "j"; : Next j
  Print i;
Next i
Print
While k < 3
  Inc k
  If k = 2 Then Do : Inc m : Loop Until m = 5
Wend
Print k; m
Dim a%(2)
For a%(1) = 6 To 0 Step -3 : Print a%(1); : Next
s = -2
For x = 3 To 0 Step s : Print x; : Next
Print
