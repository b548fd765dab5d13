' MM.END runs once, also when the program just runs out, and may itself END.
Print "main"
Sub MM.End
  Print "handler"
  End
End Sub
