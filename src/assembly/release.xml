<?xml version="1.0" encoding="UTF-8"?>
<!-- The release: the launcher with its jars, which needs only a Java runtime. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/replispark.jar</source>
    </file>
    <file>
      <source>bin/replispark</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/lib</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <includes>
        <include>bin/jvm.options</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>sample-data/**</include>
        <include>sample-ld/**</include>
        <include>sample-loci/**</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
