@echo off
rem Starts Sigmax from the folder that holds this file. It needs a JDK, 17 or later.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem A kernel runs on the JDK that registered it, for as long as that one exists.
if exist "%SIGMAX_JDK%\bin\java.exe" set "JAVA=%SIGMAX_JDK%\bin\java"
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if errorlevel 1 (
  echo sigmax: there is no Java 17 or later: install a JDK, or point JAVA_HOME at one. 1>&2
  exit /b 1
)

set "LIMITS="
if defined SIGMAX_MEMORY set "LIMITS=-XX:MaxRAM=%SIGMAX_MEMORY%"
if defined SIGMAX_THREADS (
  set "LIMITS=%LIMITS% -XX:ActiveProcessorCount=%SIGMAX_THREADS%"
  set "OMP_NUM_THREADS=%SIGMAX_THREADS%"
  set "OPENBLAS_NUM_THREADS=%SIGMAX_THREADS%"
)

"%JAVA%" "@%~dp0lib\jvm.options" "-Dsigmax.launcher=%~f0" %LIMITS% %SIGMAX_JAVA_OPTIONS% -cp "%~dp0lib\*" dev.sigmax.kernel.internal.cli.Main %*
exit /b %errorlevel%
