' Each level takes over 12 KB of stack, which is more than the runtime keeps for itself. On a Pico
' the recursion must be refused before it reaches the array, wherever the last level happens to end.
Dim x$ = String$(255, "x"), bad, n
For n = 20000 To 21500 Step 500
  Dim a%(n)
  Math Set 1, a%()
  On Error Ignore
  Dive 40
  On Error Abort
  For i = 0 To n : If a%(i) <> 1 Then Inc bad
  Next
  Erase a%
Next
Print "damaged elements:"; bad
Sub Dive levels
  Local s0$,s1$,s2$,s3$,s4$,s5$,s6$,s7$,s8$,s9$,s10$,s11$,s12$,s13$,s14$,s15$,s16$,s17$,s18$,s19$,s20$,s21$,s22$,s23$,s24$
  Local t0$,t1$,t2$,t3$,t4$,t5$,t6$,t7$,t8$,t9$,t10$,t11$,t12$,t13$,t14$,t15$,t16$,t17$,t18$,t19$,t20$,t21$,t22$,t23$,t24$
  Fill s0$ : Fill s1$ : Fill s2$ : Fill s3$ : Fill s4$
  Fill s5$ : Fill s6$ : Fill s7$ : Fill s8$ : Fill s9$
  Fill s10$ : Fill s11$ : Fill s12$ : Fill s13$ : Fill s14$
  Fill s15$ : Fill s16$ : Fill s17$ : Fill s18$ : Fill s19$
  Fill s20$ : Fill s21$ : Fill s22$ : Fill s23$ : Fill s24$
  Fill t0$ : Fill t1$ : Fill t2$ : Fill t3$ : Fill t4$
  Fill t5$ : Fill t6$ : Fill t7$ : Fill t8$ : Fill t9$
  Fill t10$ : Fill t11$ : Fill t12$ : Fill t13$ : Fill t14$
  Fill t15$ : Fill t16$ : Fill t17$ : Fill t18$ : Fill t19$
  Fill t20$ : Fill t21$ : Fill t22$ : Fill t23$ : Fill t24$
  If levels > 0 Then Dive levels - 1
End Sub
Sub Fill s$
  s$ = x$
End Sub
