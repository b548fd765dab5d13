a% = 2
b% = a% * a% + 1
Print a% + Bump%() + b%;

Function Bump%()
  Inc a%
End Function
