Dim squares(10)
For n% = 0 To 10 : squares(n%) = n% * n% : Next
Print squares(Timer);
