' Each of these loops stays live, and there are more than the flow keeps track of.
Dim a(9) : a(2) = 1
For i0 = 1 To 5 : If a(i0) = 0 Then GoTo o0
Next
o0:
For i1 = 1 To 5 : If a(i1) = 0 Then GoTo o1
Next
o1:
For i2 = 1 To 5 : If a(i2) = 0 Then GoTo o2
Next
o2:
For i3 = 1 To 5 : If a(i3) = 0 Then GoTo o3
Next
o3:
For i4 = 1 To 5 : If a(i4) = 0 Then GoTo o4
Next
o4:
For i5 = 1 To 5 : If a(i5) = 0 Then GoTo o5
Next
o5:
For i6 = 1 To 5 : If a(i6) = 0 Then GoTo o6
Next
o6:
For i7 = 1 To 5 : If a(i7) = 0 Then GoTo o7
Next
o7:
For i8 = 1 To 5 : If a(i8) = 0 Then GoTo o8
Next
o8:
For i9 = 1 To 5 : If a(i9) = 0 Then GoTo o9
Next
o9:
For i10 = 1 To 5 : If a(i10) = 0 Then GoTo o10
Next
o10:
For i11 = 1 To 5 : If a(i11) = 0 Then GoTo o11
Next
o11:
For i12 = 1 To 5 : If a(i12) = 0 Then GoTo o12
Next
o12:
For i13 = 1 To 5 : If a(i13) = 0 Then GoTo o13
Next
o13:
For i14 = 1 To 5 : If a(i14) = 0 Then GoTo o14
Next
o14:
For i15 = 1 To 5 : If a(i15) = 0 Then GoTo o15
Next
o15:
For i16 = 1 To 5 : If a(i16) = 0 Then GoTo o16
Next
o16:
For i17 = 1 To 5 : If a(i17) = 0 Then GoTo o17
Next
o17:
For i18 = 1 To 5 : If a(i18) = 0 Then GoTo o18
Next
o18:
For i19 = 1 To 5 : If a(i19) = 0 Then GoTo o19
Next
o19:
For i20 = 1 To 5 : If a(i20) = 0 Then GoTo o20
Next
o20:
For i21 = 1 To 5 : If a(i21) = 0 Then GoTo o21
Next
o21:
For i22 = 1 To 5 : If a(i22) = 0 Then GoTo o22
Next
o22:
For i23 = 1 To 5 : If a(i23) = 0 Then GoTo o23
Next
o23:
For i24 = 1 To 5 : If a(i24) = 0 Then GoTo o24
Next
o24:
For i25 = 1 To 5 : If a(i25) = 0 Then GoTo o25
Next
o25:
For i26 = 1 To 5 : If a(i26) = 0 Then GoTo o26
Next
o26:
For i27 = 1 To 5 : If a(i27) = 0 Then GoTo o27
Next
o27:
For i28 = 1 To 5 : If a(i28) = 0 Then GoTo o28
Next
o28:
For i29 = 1 To 5 : If a(i29) = 0 Then GoTo o29
Next
o29:
For i30 = 1 To 5 : If a(i30) = 0 Then GoTo o30
Next
o30:
For i31 = 1 To 5 : If a(i31) = 0 Then GoTo o31
Next
o31:
For i32 = 1 To 5 : If a(i32) = 0 Then GoTo o32
Next
o32:
For i33 = 1 To 5 : If a(i33) = 0 Then GoTo o33
Next
o33:
For i34 = 1 To 5 : If a(i34) = 0 Then GoTo o34
Next
o34:
For i35 = 1 To 5 : If a(i35) = 0 Then GoTo o35
Next
o35:
For i36 = 1 To 5 : If a(i36) = 0 Then GoTo o36
Next
o36:
For i37 = 1 To 5 : If a(i37) = 0 Then GoTo o37
Next
o37:
For i38 = 1 To 5 : If a(i38) = 0 Then GoTo o38
Next
o38:
For i39 = 1 To 5 : If a(i39) = 0 Then GoTo o39
Next
o39:
Print i39
