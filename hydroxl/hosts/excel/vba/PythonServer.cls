' The Python process, started by xlwings' DLL and ended with Excel.
' This is a class so that no formula can reach the DLL, which runs any command that it is given.
Option Explicit

#If Win64 Then
    Private Const LIBRARY_NAME As String = "xlwings64-{xlwings_version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{xlwings_version}.dll" (ByRef result As Variant, ByVal config As String, ByVal mode As Long) As Long
#Else
    Private Const LIBRARY_NAME As String = "xlwings32-{xlwings_version}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{xlwings_version}.dll" (ByRef result As Variant, ByVal config As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private Const START_UNLESS_RUNNING As Long = 1
' After a failed start, so that a sheet of formulas does not wait for one failure each.
Private Const PAUSE_SECONDS As Long = 30

Private server As Object
Private nextAttempt As Date
Private userWasTold As Boolean

' Gives #NAME? when Python cannot be started, since the other errors describe a case.
Public Function Ask(ByVal functionName As String, ByRef values As Variant) As Variant
    Dim attempt As Long, answer As Variant
    For attempt = 1 To 2 ' the second restarts a Python that has died
        If server Is Nothing Then Connect
        If server Is Nothing Then
            Ask = CVErr(xlErrName)
            Exit Function
        End If
        If Answered(functionName, values, answer) Then
            Ask = answer
            Exit Function
        End If
        Set server = Nothing
    Next attempt
    Ask = CVErr(xlErrValue)
End Function

Private Function Answered(ByVal functionName As String, ByRef values As Variant, ByRef answer As Variant) As Boolean
    On Error GoTo failed
    ' No workbook goes with the call, or xlwings would look in it for code to run.
    ' The brackets pass the values one way only.
    answer = server.CallUDF("udf_registry", functionName, (values))
    Answered = True
failed:
End Function

Private Sub Connect()
    Dim interpreter As String, folder As String, library As String, result As Variant
    If Now < nextAttempt Then Exit Sub
    On Error GoTo failed
    interpreter = StoredPath("Interpreter")
    folder = StoredPath("LibraryFolder")
    ' By its full path first: a bare name would also be sought in the workbook's folder.
    library = folder & "\" & LIBRARY_NAME
    If Not (IsFullPath(interpreter) And IsFullPath(folder)) Then
        GiveUp "No Python is registered for this user. Run ""hydroxl install --excel""."
    ElseIf LoadLibraryW(StrPtr(library)) = 0 Then
        GiveUp "Could not load " & library & "."
    ElseIf XLPyDLLActivateAuto(result, """" & interpreter & """ " & SERVER_ARGUMENTS, START_UNLESS_RUNNING) <> 0 Then
        GiveUp CStr(result)
    Else
        Set server = result
    End If
    Exit Sub
failed:
    GiveUp Err.Description
End Sub

Private Function IsFullPath(ByVal location As String) As Boolean
    IsFullPath = (Replace(location, "/", "\") Like "\*") Or (location Like "?:\*")
End Function

Private Sub GiveUp(ByVal reason As String)
    If Application.Visible And Not userWasTold Then
        userWasTold = True
        MsgBox "Python did not start, so HT_ formulas show #NAME?. Run ""hydroxl doctor"" in a terminal." _
            & vbLf & vbLf & BlockedAdvice() & vbLf & vbLf & reason, vbExclamation, "hydroxl"
    End If
    nextAttempt = DateAdd("s", PAUSE_SECONDS, Now)
End Sub
