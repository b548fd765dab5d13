' On a Pico the array takes all the memory that it can get, and the calls must still have room.
Sub big
  Local a$,b$,c$,d$,e$,f$,g$,h$,i$,j$,k$,l$,m$,n$,o$,p$,q$,r$,s$,t$
  Local a1$,b1$,c1$,d1$,e1$,f1$,g1$,h1$,i1$,j1$,k1$,l1$,m1$,n1$,o1$,p1$,q1$,r1$,s1$,t1$
  touch a$,b$,c$,d$,e$,f$,g$,h$,i$,j$ : touch k$,l$,m$,n$,o$,p$,q$,r$,s$,t$
  touch a1$,b1$,c1$,d1$,e1$,f1$,g1$,h1$,i1$,j1$ : touch k1$,l1$,m1$,n1$,o1$,p1$,q1$,r1$,s1$,t1$
End Sub
Sub touch(a$,b$,c$,d$,e$,f$,g$,h$,i$,j$)
  a$=x$:b$=x$:c$=x$:d$=x$:e$=x$:f$=x$:g$=x$:h$=x$:i$=x$:j$=x$
End Sub
x$ = String$(255, "x")
n = 32000
Do
  n = n - 100
  On Error Skip
  Dim a%(n)
Loop Until MM.ErrNo = 0
For i = 0 To n : a%(i) = 1 : Next
big
For i = 0 To n : If a%(i) <> 1 Then bad = bad + 1
Next
Print "damaged elements:"; bad
