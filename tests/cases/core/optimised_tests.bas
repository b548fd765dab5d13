' Tests that the optimiser rewrites: of divisibility, and of strings for equality.
For n = 0 To 12
  count = 0
  For d = 1 To 12
    If n / d = Int(n / d) Then count = count + 1
    If Fix(n / d) <> n / d Then count = count + 100
  Next d
  Print count;
Next n
Print

' Not the same division, a negative number, and one so large that the division rounds.
For n = 5 To 6 : Print n / 2 = Int(n / 3); (n + 1) / 2 = Int(n / 2); -n / 2 = Int(-n / 2); : Next n
For n = 9007199254740990 To 9007199254740991 : Print n / 2 = Int(n / 2); : Next n
Print
For n = 4 To 5 : Print Twice(n) / 4 = Int(Twice(n) / 4); : Next n
Print calls

Dim word$(4) = ("", "a", "b", "ab", "a" + Chr$(0))
For i = 0 To 4
  For j = 0 To 4 : Print Str$(word$(i) = word$(j)); Str$(word$(j) <> word$(i)); " "; : Next j
  Select Case word$(i)
    Case "", "ab" : Print "first"
    Case "a" : Print "second"
    Case Else : Print "other"
  End Select
Next i

Function Twice(x)
  calls = calls + 1
  Twice = 2 * x
End Function

' Literals alone are still worked on in 64 bits, when floats have become integers.
Print Atan2(Fix(2147483647) * 2, -1) > 0; Sqr(Fix(65536) * 65536); Fix(2147483647) + 1 > 0; Sqr(-Fix(-2147483648) * 2)

' A SUB whose only call goes must go too, or the C compiler would warn of it.
verbose = 0
If verbose Then Explain
Sub Explain
  Print "never"
End Sub
