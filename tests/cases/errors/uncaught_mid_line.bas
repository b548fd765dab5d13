' Checks: an uncaught error ends the line in progress, and quotes the line that failed
Print "Before";
Error "Stopped here"
Print "After"
