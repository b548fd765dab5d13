' BYREF refuses an expression before evaluating it.
On Error Ignore
Take Noisy()
Print "done"
Function Noisy()
  Print "evaluated"
End Function
Sub Take(ByRef x)
End Sub
