<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>dist</id>
  <files>
    <file><source>src/dist/sigmax</source><fileMode>0755</fileMode></file>
    <file><source>src/dist/jvm.options</source><outputDirectory>lib</outputDirectory></file>
    <file><source>src/dist/training.jsh</source><outputDirectory>lib</outputDirectory></file>
    <file><source>src/dist/sigmax.cmd</source><lineEnding>crlf</lineEnding></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE*</include>
        <include>binder/environment.yml</include>
        <include>docs/**</include>
        <include>notebooks/**</include>
      </includes>
      <excludes><exclude>**/.ipynb_checkpoints/**</exclude></excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet><outputDirectory>lib</outputDirectory><scope>runtime</scope></dependencySet>
  </dependencySets>
</assembly>
