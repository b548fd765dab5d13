For n% = 1 To 1000
  Print n% * 3;
Next
