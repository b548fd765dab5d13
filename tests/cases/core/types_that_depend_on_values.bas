' Integer powers, VAL and CHOICE keep their types through operators and calls.
For e% = 7 To -1 Step -8
  Print 10 ^ e%; -(10 ^ e%); 10 ^ e% * 2; Abs(-1 * 10 ^ e%); Not (10 ^ e%)
Next
Print Val("9007199254740993") + 0; Val("9007199254740993") > 9007199254740992; Val("1e6") + 1
Print Str$(Val("1000000")); " "; Str$(Val("1000000.0"))
For c = 0 To 1
  Print Choice(c, "a", 1) + Choice(c, "b", 2);
  Select Case Choice(c, "x", 3)
    Case Choice(c, "x", 3) : Print " same"
  End Select
  On Error Skip
  Show Choice(c, "text", 5)
  Print MM.ErrMsg$
Next
Const K = Val("2.5")
Print K * 2
Sub Show n%
  Print n%;
End Sub
