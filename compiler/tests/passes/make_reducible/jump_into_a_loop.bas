If Timer > 5 Then GoTo middle
top: Print "a";
middle: Print "b";
If Timer < 9 Then GoTo top
