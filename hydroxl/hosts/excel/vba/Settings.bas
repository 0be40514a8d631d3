' Where this user's Python is, as "hydroxl install" stored it under
' HKEY_CURRENT_USER\Software\VB and VBA Program Settings\hydroxl\Python.
' No path is in this file, so that one signature serves every user.
Option Explicit
Option Private Module

' GetSetting may lose letters that the code page lacks, so each beyond ASCII is stored as | and five digits.
Public Function StoredPath(ByVal valueName As String) As String
    Dim stored As String, bar As Long
    stored = GetSetting("hydroxl", "Python", valueName, "")
    bar = InStr(stored, "|")
    Do While bar > 0
        stored = Left$(stored, bar - 1) & ChrW(CLng(Mid$(stored, bar + 1, 5))) & Mid$(stored, bar + 6)
        bar = InStr(bar + 1, stored, "|")
    Loop
    StoredPath = stored
End Function
