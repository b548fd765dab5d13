Input way
On way GoTo 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 99
GoTo finnish
1 Next
2 Loop
3 Exit For
4 Exit Do
5 Return
6 IReturn
7 Else
8 Case 1
9 Do While way : Loop Until way
10 While way
11 For i = 1 To 2
12 Select Case way
13 Do
14 If way Then
15 Runaway
finish:
finish:
Sub Runaway
Sub Other
End Sub
