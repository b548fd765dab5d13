Dim a(2)
Print "before";
Fill 3
Sub Fill n
  a(n) = 1 : Print "never"
End Sub
