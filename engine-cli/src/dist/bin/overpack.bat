@echo off
rem Runs Overpack. Honours JAVA_HOME, JAVA_OPTS and OVERPACK_CLASSPATH.
setlocal

set "OVERPACK_JAVA=java"
if defined JAVA_HOME set "OVERPACK_JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "OVERPACK_JARS=%~dp0..\lib\*"
if defined OVERPACK_CLASSPATH set "OVERPACK_JARS=%OVERPACK_JARS%;%OVERPACK_CLASSPATH%"
if defined OVERPACK_CLASSPATH for %%E in ("%OVERPACK_CLASSPATH:;=" "%") do if not "%%~E"=="" if not exist "%%~E" echo overpack: warning: OVERPACK_CLASSPATH names %%E, which does not exist 1>&2

"%OVERPACK_JAVA%" -Xlog:disable --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%OVERPACK_JARS%" org.overpack.cli.Main %*
exit /b %ERRORLEVEL%
