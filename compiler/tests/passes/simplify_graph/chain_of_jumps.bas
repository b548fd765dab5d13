GoTo second
first: Print "b"
End
second: Print "a"
GoTo first
