For n = 1 To 100
  If n / 7 = Int(n / 7) Then Print n * n;
Next
