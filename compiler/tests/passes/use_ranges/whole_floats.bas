For n = 1 To 100
  If Int(n / 7) = n / 7 Then Print n * n;
Next
