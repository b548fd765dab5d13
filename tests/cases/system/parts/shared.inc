Function Counted()
  Static calls
  Inc calls
  Counted = calls
End Function

Sub Fail
  Error "in the included file"
End Sub
